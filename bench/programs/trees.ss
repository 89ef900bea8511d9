(define (make depth) (if (= depth 0) '() (cons (make (- depth 1)) (make (- depth 1)))))
(define (count tree) (if (null? tree) 0 (+ 1 (count (car tree)) (count (cdr tree)))))
(let* ([big (make 21)] [small (do ([k 2000 (- k 1)] [sum 0 (+ sum (count (make 12)))]) ((= k 0) sum))])
  (printf "~a\n" (+ small (count big))))
